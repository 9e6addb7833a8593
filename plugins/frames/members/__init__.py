"""The places of a member, in a beam on its own supports or in a frame."""
