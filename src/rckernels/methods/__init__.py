"""The design methods of the papers. Users reach each module as ``rckernels.block`` and so on."""
