add_native_module(_league bindings.cpp)
