# SPDX-License-Identifier: GPL-2.0
"""What the system tests and the benchmark share."""
