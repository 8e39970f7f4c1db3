// The app's identity is made first, so that it has its roles before the app reads its package and its keys.
import { Common } from 'common.bicep'

param common Common

resource identity 'Microsoft.ManagedIdentity/userAssignedIdentities@2024-11-30' = {
  name: 'id-${common.suffix}'
  location: common.location
  tags: common.tags
}

output name string = identity.name
output principalId string = identity.properties.principalId
