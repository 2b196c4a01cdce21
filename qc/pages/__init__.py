"""The pages. Each is a shell that checks access; the browser code fills it from the API."""
