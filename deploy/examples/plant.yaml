# Copy this to routes/ in the service's home, and start it with --set deliver.endpoint=direct:plant.
# It takes inputs, with their job files and parts, from one more folder, and hands on only the STEP files of each result.
- from:
    uri: "file:{{home}}/plant/in?delete=true&readLock=changed&readLockMinLength=0&sorter=#jobFilesFirst"
    steps:
      - to: "direct:inbox"
- from:
    uri: "direct:plant"
    steps:
      - filter:
          simple: "${header.CamelFileName} endsWith '.step'"
          steps:
            - to: "file:{{home}}/plant/out?tempPrefix=."
