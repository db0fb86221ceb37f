# Given as CMAKE_PROJECT_INCLUDE, this compiles the sources of each folder as one file, so that CI's
# further builds read the library headers once for each folder.
include_guard(GLOBAL)

# The names that a source declares in its unnamed namespace, as far as the layout tells.
function(find_local_names text result)
  string(REGEX MATCH "\nnamespace {\n.*\n}  // namespace\n" block "${text}")
  string(REGEX MATCHALL "\n[A-Za-z][^][\n;(={]*" names "${block}")
  list(TRANSFORM names REPLACE "( final)? : .*| +$" "")
  list(TRANSFORM names REPLACE ".*[\n *&]" "")
  list(FILTER names EXCLUDE REGEX "^(namespace|TEST.*|.*>)$")
  set(${result} ${names} PARENT_SCOPE)
endfunction()

# A source stays alone if it includes itself, if it includes nauty with its global names, or if an
# earlier one of its folder has taken one of its local names.
function(group_sources target directory)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources INCLUDE REGEX "^/.*\\.cpp$")
  foreach(source IN LISTS sources)
    if(NOT EXISTS ${source})
      continue()
    endif()
    file(READ ${source} text)
    get_filename_component(folder ${source} DIRECTORY)
    string(MD5 group ${folder})
    find_local_names("${text}" names)
    set(free_names ${names})
    list(REMOVE_ITEM free_names "" ${taken_${group}})
    if("${names}" STREQUAL "${free_names}"
       AND NOT text MATCHES "foreach_target|nauty\\.h|traces\\.h|bliss/")
      list(APPEND taken_${group} ${names})
      set_source_files_properties(${source} DIRECTORY ${directory} PROPERTIES UNITY_GROUP ${group})
    endif()
  endforeach()
endfunction()

function(unite_by_folder directory)
  get_directory_property(targets DIRECTORY ${directory} BUILDSYSTEM_TARGETS)
  foreach(target IN LISTS targets)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    set_property(TARGET ${target} APPEND PROPERTY COMPILE_OPTIONS -Wno-shadow)
    group_sources(${target} ${directory})
  endforeach()
  get_directory_property(children DIRECTORY ${directory} SUBDIRECTORIES)
  foreach(child IN LISTS children)
    unite_by_folder(${child})
  endforeach()
endfunction()

cmake_language(DEFER CALL unite_by_folder ${CMAKE_SOURCE_DIR})
