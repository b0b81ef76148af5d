add_native_module(_split bindings.cpp)
