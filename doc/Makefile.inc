## SPDX-License-Identifier: GPL-3.0-or-later

dist_doc_DATA += doc/command.md doc/install.md
