"""The embedded file and the Neo4j server."""
