"""The ifcpatch recipe. The wheel also installs its module as `ifcpatch.recipes.CheckPileHeads`."""
