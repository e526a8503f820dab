"""Tables, forms and dialogs that the screens share."""
