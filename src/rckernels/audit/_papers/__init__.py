"""The papers' printed figures beside their recomputed values, and their errata.

A formula that is typed in these modules is a quotation of the print, to be compared with the
kernels. Nothing else reads it.
"""

from rckernels.audit._papers import krus, kyrychenko, odaba, plevkov, yaremenko

PAPERS = [module.PAPER for module in (krus, plevkov, odaba, yaremenko, kyrychenko)]
