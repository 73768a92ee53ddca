# SPDX-License-Identifier: GPL-2.0
"""Sphinx's settings."""

project = "glcd"
html_show_copyright = False
highlight_language = "none"
