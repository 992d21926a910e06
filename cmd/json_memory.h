#ifndef CMD_JSON_MEMORY_H
#define CMD_JSON_MEMORY_H

/* Makes cJSON reuse its small blocks. Its hooks are process-wide, so only a program may set them.
 */
void speed_up_cjson(void);

#endif
