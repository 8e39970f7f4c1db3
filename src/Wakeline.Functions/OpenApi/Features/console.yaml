tag: {name: Console, description: "The web console's page and files, for browsers."}

operations:
  LeadToConsole:
    path: /
    summary: Be sent on to the console
    replies:
      302: {body: nothing, headers: [Location]}
  GetConsole:
    function: ServeConsole
    path: /console
    summary: Fetch the console's page
    replies: &file
      200: bytes
  GetConsoleFile:
    function: ServeConsole
    summary: Fetch one of the console's assets, or for any other path its page
    replies: *file
