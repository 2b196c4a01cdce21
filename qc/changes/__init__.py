"""What changed after a redelivery, and what need not be looked at again."""
