import { alwaysReadyGroups } from '../capacity.bicep'
import { Common } from 'common.bicep'

param common Common
param identityName string
param subnetId string
param storageName string
param packagesUrl string
param insightsName string
param vaultName string
param connectionVersion string
param maximumInstances int
param alwaysReadyInstances int
param instanceMemoryMB int
param httpConcurrency int
param settings { *: string }

func fromVault(vault string, entry string) string => '@Microsoft.KeyVault(VaultName=${vault};SecretName=${entry})'

var alwaysReady = map(alwaysReadyGroups, group => { name: group, instanceCount: alwaysReadyInstances })

resource identity 'Microsoft.ManagedIdentity/userAssignedIdentities@2024-11-30' existing = {
  name: identityName
}

resource insights 'Microsoft.Insights/components@2020-02-02' existing = {
  name: insightsName
}

resource plan 'Microsoft.Web/serverfarms@2024-04-01' = {
  name: 'plan-${common.suffix}'
  location: common.location
  tags: common.tags
  kind: 'functionapp'
  sku: { name: 'FC1', tier: 'FlexConsumption' }
  properties: { reserved: true }
}

resource app 'Microsoft.Web/sites@2024-04-01' = {
  name: 'wakeline-${common.suffix}'
  location: common.location
  tags: { ...common.tags, 'azd-service-name': 'app' }
  kind: 'functionapp,linux'
  identity: {
    type: 'UserAssigned'
    userAssignedIdentities: { '${identity.id}': {} }
  }
  properties: {
    serverFarmId: plan.id
    httpsOnly: true
    keyVaultReferenceIdentity: identity.id
    virtualNetworkSubnetId: subnetId
    functionAppConfig: {
      runtime: { name: 'dotnet-isolated', version: '10.0' }
      deployment: {
        storage: {
          type: 'blobContainer'
          value: packagesUrl
          authentication: { type: 'UserAssignedIdentity', userAssignedIdentityResourceId: identity.id }
        }
      }
      scaleAndConcurrency: {
        instanceMemoryMB: instanceMemoryMB
        maximumInstanceCount: maximumInstances
        alwaysReady: alwaysReadyInstances > 0 ? alwaysReady : []
        triggers: { http: { perInstanceConcurrency: httpConcurrency } }
      }
    }
    siteConfig: { minTlsVersion: '1.2' }
  }
}

resource appSettings 'Microsoft.Web/sites/config@2024-04-01' = {
  parent: app
  name: 'appsettings'
  properties: {
    ...settings
    AzureWebJobsStorage__accountName: storageName
    AzureWebJobsStorage__credential: 'managedidentity'
    AzureWebJobsStorage__clientId: identity.properties.clientId
    APPLICATIONINSIGHTS_CONNECTION_STRING: insights.properties.ConnectionString
    WAKELINE_API_KEY: fromVault(vaultName, 'api-key')
    WAKELINE_ENCRYPTION_KEY: fromVault(vaultName, 'encryption-key')

    // Azure caches a secret for a day. Naming its version makes a new pool size arrive with the new instance count.
    WAKELINE_POSTGRES: fromVault(vaultName, 'postgres-connection;SecretVersion=${connectionVersion}')
  }
}

output url string = 'https://${app.properties.defaultHostName}'
