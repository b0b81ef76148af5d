add_native_module(_split split.cpp)
