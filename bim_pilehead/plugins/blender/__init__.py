"""The Blender extension, and the command that builds its zip."""
