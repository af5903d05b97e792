"""Drawing fair variants, and turning them into handouts and worked solutions."""
