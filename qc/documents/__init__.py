"""Making a delivery's documents, with what their requester may see."""
