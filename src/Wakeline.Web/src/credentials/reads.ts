import type { UseQueryResult } from '@tanstack/react-query';
import type { Page } from '../api/client';
import { useRead } from '../api/queries';
import type { CredentialSetup, CredentialType } from './credential';

export function useCredentialTypes(): UseQueryResult<Page<CredentialType>> {
  return useRead('credential-types', { isFixed: true });
}

export function useCredentialSetup(): CredentialSetup | undefined {
  return useRead<CredentialSetup>('credential-setup').data;
}
