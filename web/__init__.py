"""The browser: practice for anybody, and an assignment for its students and its lecturer."""
