# SPDX-License-Identifier: GPL-2.0
"""Making pictures. Nothing here needs a panel."""
