# Builds with the Clang, linker and C++ library inside Zig. ZIG is its program.
list(APPEND CMAKE_TRY_COMPILE_PLATFORM_VARIABLES ZIG)

set(CMAKE_CXX_COMPILER "${ZIG}" c++)
# Zig would otherwise use this processor's own instructions, and emit debug information.
set(CMAKE_CXX_FLAGS_INIT "-mcpu=baseline -g0")
set(CMAKE_MODULE_LINKER_FLAGS_INIT "-s")

# There is no ar or ranlib to find, and Zig's linker writes no list of dependencies.
set(CMAKE_AR "${ZIG}" CACHE FILEPATH "")
set(CMAKE_CXX_ARCHIVE_CREATE "<CMAKE_AR> ar qcs <TARGET> <OBJECTS>")
set(CMAKE_CXX_ARCHIVE_APPEND "<CMAKE_AR> ar qs <TARGET> <OBJECTS>")
set(CMAKE_CXX_ARCHIVE_FINISH "")
set(CMAKE_LINK_DEPENDS_USE_LINKER OFF)

# A test that links would first build the C++ library with other flags than the modules'.
set(CMAKE_CXX_COMPILER_ID_FLAGS_ALWAYS -c)
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
