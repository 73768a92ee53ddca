# SPDX-License-Identifier: GPL-2.0
"""Reading, judging and editing config.txt; overlays and their pins."""
