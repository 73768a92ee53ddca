# SPDX-License-Identifier: GPL-2.0
"""make bench: glcd and the in-tree driver, measured under virtual time."""
