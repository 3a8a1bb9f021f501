"""What a release promises. These modules also run under the release, so they import only its API."""
