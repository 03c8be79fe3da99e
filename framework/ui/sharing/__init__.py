"""Preferences, meeting points and several sites, for shared taxis and carpools alike."""
