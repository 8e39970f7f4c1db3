// The keys are made by the first deployment. Later ones draw new values too, but never store them.
import { Common } from 'common.bicep'

param common Common
param appPrincipalId string
param ownerPrincipalId string

// Only a parameter's default may be random. Nothing passes these.
@secure()
param newApiKey string = 'wl_${replace('${newGuid()}${newGuid()}', '-', '')}'

@secure()
param newEncryptionKey string = replace('${newGuid()}${newGuid()}${newGuid()}', '-', '')

// Azure wants three kinds of character.
@secure()
param newPassword string = '${toUpper(newGuid())}-${newGuid()}'

var secretsUser = '4633458b-17de-408a-b874-0445c86b69e6'
var secretsOfficer = 'b86a8fe4-44ce-4948-aee5-eccb2c155cd7'

resource vault 'Microsoft.KeyVault/vaults@2024-11-01' = {
  name: 'kv-${common.suffix}'
  location: common.location
  tags: common.tags
  properties: {
    tenantId: tenant().tenantId
    sku: { family: 'A', name: 'standard' }
    enableRbacAuthorization: true
    softDeleteRetentionInDays: 90

    // Each deployment reads the database's password back.
    enabledForTemplateDeployment: true
  }
}

@onlyIfNotExists()
resource apiKey 'Microsoft.KeyVault/vaults/secrets@2024-11-01' = {
  parent: vault
  name: 'api-key'
  properties: { value: newApiKey }
}

@onlyIfNotExists()
resource encryptionKey 'Microsoft.KeyVault/vaults/secrets@2024-11-01' = {
  parent: vault
  name: 'encryption-key'
  properties: { value: newEncryptionKey }
}

@onlyIfNotExists()
resource password 'Microsoft.KeyVault/vaults/secrets@2024-11-01' = {
  parent: vault
  name: 'postgres-password'
  properties: { value: newPassword }
}

resource appAccess 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  scope: vault
  name: guid(vault.id, appPrincipalId, secretsUser)
  properties: {
    roleDefinitionId: subscriptionResourceId('Microsoft.Authorization/roleDefinitions', secretsUser)
    principalId: appPrincipalId
    principalType: 'ServicePrincipal'
  }
}

resource ownerAccess 'Microsoft.Authorization/roleAssignments@2022-04-01' = if (!empty(ownerPrincipalId)) {
  scope: vault
  name: guid(vault.id, ownerPrincipalId, secretsOfficer)
  properties: {
    roleDefinitionId: subscriptionResourceId('Microsoft.Authorization/roleDefinitions', secretsOfficer)
    principalId: ownerPrincipalId
  }
}

output name string = vault.name
