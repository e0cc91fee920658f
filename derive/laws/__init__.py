"""The built-in stress-strain laws. The build finds every ``Law`` declared here."""
