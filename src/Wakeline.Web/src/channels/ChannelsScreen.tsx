import { Route, Switch } from 'wouter';
import { usePathname } from 'wouter/use-browser-location';
import { NoSuchPage } from '../shell/NoSuchPage';
import { channelIn } from './addresses';
import { ChannelList } from './ChannelList';
import { ChannelPage } from './ChannelPage';
import { CommandPage } from './CommandPage';

export default function ChannelsScreen() {
  const name = channelIn(usePathname());
  return (
    <Switch>
      <Route path="/channels" component={ChannelList} />
      <Route path="/channels/:name">
        <ChannelPage key={name} name={name} />
      </Route>
      <Route path="/channels/:name/commands/:id">{({ id }) => <CommandPage key={id} id={id} />}</Route>
      <Route component={NoSuchPage} />
    </Switch>
  );
}
