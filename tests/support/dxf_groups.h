#pragma once

#include "tests/support/reference.h"

namespace spanwise::test {

/// A DXF file from its codes and values, which are separated by spaces here.
inline QByteArray dxf(const QByteArray& groups) {
    return groups.simplified().replace(' ', '\n') + '\n';
}

inline Loaded loadEntities(const QByteArray& entities, const QByteArray& blocks = {}) {
    return load(dxf("0 SECTION 2 BLOCKS " + blocks + " 0 ENDSEC 0 SECTION 2 ENTITIES " + entities + " 0 ENDSEC 0 EOF"),
                "in.dxf");
}

} // namespace spanwise::test
