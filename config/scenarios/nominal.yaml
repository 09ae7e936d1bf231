version: 1
description: A healthy multicopter flies for two minutes. Nothing should be reported.
duration: 120s
