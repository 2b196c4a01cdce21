"""What the machine proposes: matches, tone steps, suspects and changes. It knows no limits."""
