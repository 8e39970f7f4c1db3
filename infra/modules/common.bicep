@export()
@description('What every resource of one installation has in common.')
type Common = {
  @description('Ends the name of each resource.')
  @minLength(13)
  @maxLength(13)
  suffix: string

  location: string
  tags: { *: string }
}
