"""The form: which keys of a project it shows, and how what is typed changes them."""
