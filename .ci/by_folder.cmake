# Given as CMAKE_PROJECT_INCLUDE, this compiles the sources of each folder as one file. CI's further
# builds take a third of the time that way, as the library headers are read once for each folder.
include_guard(GLOBAL)

function(unite_by_folder directory)
  get_directory_property(targets DIRECTORY ${directory} BUILDSYSTEM_TARGETS)
  foreach(target IN LISTS targets)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    get_target_property(sources ${target} SOURCES)
    list(FILTER sources INCLUDE REGEX "^/.*\\.cpp$")
    foreach(source IN LISTS sources)
      if(EXISTS ${source})
        # These files include themselves, or declare global names such as `set`.
        file(STRINGS ${source} unsociable REGEX "foreach_target|nauty\\.h|traces\\.h|bliss/")
        if(NOT unsociable)
          get_filename_component(folder ${source} DIRECTORY)
          string(MD5 group ${folder})
          set_source_files_properties(${source} DIRECTORY ${directory} PROPERTIES UNITY_GROUP ${group})
        endif()
      endif()
    endforeach()
  endforeach()
  get_directory_property(children DIRECTORY ${directory} SUBDIRECTORIES)
  foreach(child IN LISTS children)
    unite_by_folder(${child})
  endforeach()
endfunction()

cmake_language(DEFER CALL unite_by_folder ${CMAKE_SOURCE_DIR})
