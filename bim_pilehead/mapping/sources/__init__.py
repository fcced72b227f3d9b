"""Where each input of a joint comes from: the project file, geometry, properties, materials and names."""
