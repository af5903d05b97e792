"""Tables in; gradebooks, reports and question banks out."""
