# Writes OUTPUT with the commit of ROOT, and leaves it untouched if nothing changed.
set(commit unknown)
set(commit_time 0)
if(EXISTS ${ROOT}/.git)
  execute_process(COMMAND git -C ${ROOT} log -1 --no-show-signature "--format=%H;%ct"
                  OUTPUT_VARIABLE head OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  execute_process(COMMAND git -C ${ROOT} status --porcelain --untracked-files=no
                  OUTPUT_VARIABLE changes ERROR_QUIET)
  if(head)
    list(GET head 0 commit)
    list(GET head 1 commit_time)
    if(changes)
      string(APPEND commit -dirty)
    endif()
  endif()
endif()
string(REGEX REPLACE "([\\\"])" "\\\\\\1" FLAGS "${FLAGS}")
file(CONFIGURE OUTPUT ${OUTPUT} @ONLY CONTENT [[
#include "harness/base/build_facts.h"

const build_facts this_build = {"@commit@", @commit_time@, "@COMPILER@", "@FLAGS@"};
]])
