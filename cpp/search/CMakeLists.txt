add_native_module(_core bindings.cpp)

# A module of its own, chosen on import, so that no AVX2 code can leak into the portable one.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64" AND NOT CMAKE_OSX_ARCHITECTURES MATCHES "arm64")
  add_native_module(_core_avx2 bindings.cpp -mavx2 -mbmi -mbmi2 -mpopcnt)
endif()
