"""What reviewers have seen, and the places that they must see."""
