import { DatabaseSize, databaseSizes } from '../capacity.bicep'
import { Common } from 'common.bicep'

param common Common
param name string
param size DatabaseSize
param storageGB int
param backupDays int
param subnetId string
param dnsZoneId string
param vaultName string
param poolSize int

@secure()
param password string

var login = 'wakeline'

resource server 'Microsoft.DBforPostgreSQL/flexibleServers@2024-08-01' = {
  name: name
  location: common.location
  tags: common.tags
  sku: { name: size, tier: databaseSizes[size].tier }
  properties: {
    version: '17'
    administratorLogin: login
    administratorLoginPassword: password
    storage: { storageSizeGB: storageGB, autoGrow: 'Enabled' }
    backup: { backupRetentionDays: backupDays }
    network: {
      publicNetworkAccess: 'Disabled'
      delegatedSubnetResourceId: subnetId
      privateDnsZoneArmResourceId: dnsZoneId
    }
  }
}

resource database 'Microsoft.DBforPostgreSQL/flexibleServers/databases@2024-08-01' = {
  parent: server
  name: 'wakeline'
  properties: { charset: 'UTF8', collation: 'en_US.utf8' }
}

// Azure keeps the limit of a server's first size when it is resized.
resource connectionLimit 'Microsoft.DBforPostgreSQL/flexibleServers/configurations@2024-08-01' = {
  parent: server
  name: 'max_connections'
  properties: { value: string(databaseSizes[size].maxConnections), source: 'user-override' }

  // A server takes one change at a time.
  dependsOn: [database]
}

resource vault 'Microsoft.KeyVault/vaults@2024-11-01' existing = {
  name: vaultName
}

var options = 'Database=${database.name};Username=${login};SSL Mode=VerifyFull;Maximum Pool Size=${poolSize}'

resource connection 'Microsoft.KeyVault/vaults/secrets@2024-11-01' = {
  parent: vault
  name: 'postgres-connection'
  properties: { value: 'Host=${server.properties.fullyQualifiedDomainName};${options};Password="${password}"' }
}

output connectionVersion string = last(split(connection.properties.secretUriWithVersion, '/'))
