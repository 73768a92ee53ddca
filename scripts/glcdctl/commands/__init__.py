# SPDX-License-Identifier: GPL-2.0
"""A file for each command, with run(options), which returns its status."""
