"""The one type of algebra, and the objects that its methods give."""
