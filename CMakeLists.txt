cmake_minimum_required(VERSION 3.18...3.31)
project(draftgame LANGUAGES CXX)

option(DRAFTGAME_WERROR "Treat compiler warnings as errors" OFF)
set(DRAFTGAME_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
if(MSVC)
  message(FATAL_ERROR "draftgame needs GCC or Clang. On Windows, install it under WSL.")
endif()

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)
find_package(Threads REQUIRED)

function(add_native_module name source)
  nanobind_add_module(${name} NB_STATIC NOMINSIZE NB_SUPPRESS_WARNINGS NB_DOMAIN draftgame ${source})
  target_compile_definitions(${name} PRIVATE MODULE_NAME=${name})
  target_compile_options(${name} PRIVATE -Wall -Wextra -Wshadow ${ARGN})
  target_link_libraries(${name} PRIVATE Threads::Threads)
  if(DRAFTGAME_WERROR)
    target_compile_options(${name} PRIVATE -Werror)
  endif()
  if(DRAFTGAME_SANITIZE)
    target_compile_options(${name} PRIVATE
      -O1 -g1 -UNDEBUG -D_GLIBCXX_ASSERTIONS -fsanitize=${DRAFTGAME_SANITIZE} -fno-sanitize-recover=all)
    target_compile_definitions(${name} PRIVATE DRAFTGAME_FEW_SHAPES)
    target_link_options(${name} PRIVATE -fsanitize=${DRAFTGAME_SANITIZE})
  endif()
  install(TARGETS ${name} LIBRARY DESTINATION draftgame)
endfunction()

add_native_module(_core cpp/bindings.cpp)
add_native_module(_split cpp/split.cpp)

# A module of its own, chosen on import, so that no AVX2 code can leak into the portable one.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64" AND NOT CMAKE_OSX_ARCHITECTURES MATCHES "arm64")
  add_native_module(_core_avx2 cpp/bindings.cpp -mavx2 -mbmi -mbmi2 -mpopcnt)
endif()
