# SPDX-License-Identifier: GPL-2.0
"""Kernels, virtual machines and simulated panels for the demo and tests."""
