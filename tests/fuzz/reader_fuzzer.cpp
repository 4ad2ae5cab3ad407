#include "tests/fuzz/exercise.h"

#include <cstdint>
#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    if (!spanwise::test::exerciseReader(QByteArray(reinterpret_cast<const char*>(data), static_cast<qsizetype>(size)),
                                        FUZZ_FORMAT))
        std::abort();
    return 0;
}
