# For the Azure Developer CLI, which looks for this file above the projects that it deploys. See docs/deployment.md.
name: wakeline
services:
  app:
    project: src/Wakeline.Functions
    language: dotnet
    host: function
