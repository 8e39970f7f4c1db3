// Wakeline on Azure, in a resource group of its own. See docs/deployment.md.
targetScope = 'subscription'

import { DatabaseSize, poolSize } from 'capacity.bicep'

@description('Names the resource group, and sets this installation apart from others.')
@minLength(1)
@maxLength(64)
param environmentName string

@description('A region that has Flex Consumption.')
param location string

@description('The object id of whoever may read and change the keys. Empty for nobody.')
param principalId string = ''

@description('The name of a server that was restored into this resource group, for the app to use from now on.')
param restoredServer string = ''

param databaseSize DatabaseSize = 'Standard_B2s'

@description('It grows by itself, and cannot shrink. After it has grown, give the new size.')
@allowed([32, 64, 128, 256, 512, 1024, 2048, 4096])
param databaseStorageGB int = 32

@description('How far back the database can be restored.')
@minValue(7)
@maxValue(35)
param backupDays int = 14

@description('The most on-demand instances of each scale group: HTTP, Durable and the poller.')
@minValue(1)
@maxValue(1000)
param maximumInstances int = 4

@description('Instances that are kept running for HTTP, and as many again for Durable.')
@minValue(0)
param alwaysReadyInstances int = 1

@allowed([2048, 4096])
param instanceMemoryMB int = 2048

@description('Requests at once per instance. Those that only wait, such as the claims of idle workers, count too.')
@minValue(1)
@maxValue(1000)
param httpConcurrency int = 200

@description('More application settings, from docs/settings.md. They cannot replace those that the template sets.')
param settings { *: string } = {}

// Several of the names must be unique in all of Azure.
var suffix = uniqueString(subscription().id, environmentName, location)
var tags = { 'azd-env-name': environmentName }
var common = { suffix: suffix, location: location, tags: tags }

resource group 'Microsoft.Resources/resourceGroups@2024-03-01' = {
  name: 'rg-${environmentName}'
  location: location
  tags: tags
}

module identity 'modules/identity.bicep' = {
  scope: group
  params: { common: common }
}

module network 'modules/network.bicep' = {
  scope: group
  params: { common: common }
}

module monitoring 'modules/monitoring.bicep' = {
  scope: group
  params: { common: common }
}

module storage 'modules/storage.bicep' = {
  scope: group
  params: { common: common, appPrincipalId: identity.outputs.principalId }
}

module vault 'modules/vault.bicep' = {
  scope: group
  params: { common: common, appPrincipalId: identity.outputs.principalId, ownerPrincipalId: principalId }
}

// Named by an output, so that the password is not looked for before the first deployment has made it.
resource filledVault 'Microsoft.KeyVault/vaults@2024-11-01' existing = {
  scope: group
  name: vault.outputs.name
}

module database 'modules/database.bicep' = {
  scope: group
  params: {
    common: common
    name: empty(restoredServer) ? 'psql-${suffix}' : restoredServer
    size: databaseSize
    storageGB: databaseStorageGB
    backupDays: backupDays
    subnetId: network.outputs.databaseSubnetId
    dnsZoneId: network.outputs.databaseZoneId
    vaultName: vault.outputs.name
    password: filledVault.getSecret('postgres-password')
    poolSize: poolSize(databaseSize, maximumInstances, alwaysReadyInstances)
  }
}

module app 'modules/app.bicep' = {
  scope: group
  params: {
    common: common
    identityName: identity.outputs.name
    subnetId: network.outputs.appSubnetId
    storageName: storage.outputs.name
    packagesUrl: storage.outputs.packagesUrl
    insightsName: monitoring.outputs.insightsName
    vaultName: vault.outputs.name
    connectionVersion: database.outputs.connectionVersion
    maximumInstances: maximumInstances
    alwaysReadyInstances: alwaysReadyInstances
    instanceMemoryMB: instanceMemoryMB
    httpConcurrency: httpConcurrency
    settings: settings
  }
}

output AZURE_RESOURCE_GROUP string = group.name
output AZURE_KEY_VAULT_NAME string = vault.outputs.name
output WAKELINE_URL string = app.outputs.url
